export { ContactMessage } from './entities/contact-message.entity';
export { ContactModule } from './contact.module';
